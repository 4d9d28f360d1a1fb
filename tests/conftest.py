import os

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

import pytest
from hypothesis import settings

import kinedraft
from kinedraft_resources import examples

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(params=examples(), ids=lambda path: path.stem)
def example(request):
    return kinedraft.load(request.param)
