from kinedraft_app.cli import main

main()
