"""The tests already run on every core, and threads inside numpy would only fight them for it."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

pytest_plugins = ["tests.support.browser"]
