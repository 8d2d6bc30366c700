# SPDX-License-Identifier: GPL-2.0-only
import pytest

from host import make, need


@pytest.fixture(scope="session", autouse=True)
def programs():
    need("exactimage", "librsvg2-bin", "xfonts-base", "pcf2bdf", "fonts-unifont",
         "fonts-dejavu-core", "fonts-lohit-deva", "fonts-tlwg-loma-otf", "qrencode",
         "zbar-tools")
    make("glcdctl", "tests/glcdctl/render", "tests/glcdctl/typeset")
