# SPDX-License-Identifier: GPL-2.0-only
"""Run the cases of every test_*.py here, or those whose names contain the argument."""
import importlib
import sys
import traceback

from testlib import CASES, HERE

for path in sorted(HERE.glob("test_*.py")):
    importlib.import_module(path.stem)

failed = False
for name, function, args in CASES:
    name = "glcdctl " + name.replace("_", " ")
    if not all(word in name for word in sys.argv[1:]):
        continue
    try:
        function(*args)
        print("ok", name)
    except Exception:
        failed = True
        print("not ok", name)
        print("# " + traceback.format_exc(-2).strip().replace("\n", "\n# "))
sys.exit(failed)
