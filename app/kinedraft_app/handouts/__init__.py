"""What a teacher hands out: worked solutions, worksheets, lessons for a browser, and animations."""
