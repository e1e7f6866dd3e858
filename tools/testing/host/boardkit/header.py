# SPDX-License-Identifier: GPL-2.0-only
"""The boards' headers, simulated, for their overlays to be merged onto."""

from . import boards, tree
from .boards import BONE, PI

BANK = "gpio-controller; #gpio-cells = <2>;"
BUS = "#address-cells = <1>; #size-cells = <0>;"
HEADERS = {
    PI: f"""pwm: sim {{ compatible = "monolcd,lcdsim"; #pwm-cells = <3>;
        gpio: gpio0 {{ {BANK} }};
        i2c1: i2c {{ {BUS} }};
        spi0: spi {{ {BUS}
            spidev0: spidev@0 {{ compatible = "spidev"; reg = <0>; }};
            spidev@1 {{ compatible = "spidev"; reg = <1>; }}; }};
        PANELS }};""",
    BONE: f"""ocp: ocp {{ }}; am33xx_pinmux: pinmux {{ }};
    sim {{ compatible = "monolcd,lcdsim";
        {"".join(f"gpio{bank}: gpio{bank} {{ {BANK} }};" for bank in range(3))}
        i2c2: i2c {{ {BUS} }};
        spi0: spi {{ {BUS} }};
        PANELS }};""",
}


def source(name, value):
    if value is True:
        return f"{name};"
    if isinstance(value, str):
        return f'{name} = "{value}";'
    return f"{name} = <{' '.join(map(str, value if isinstance(value, list) else [value]))}>;"


def overlays(node, board, panels, loaded, muxes=False):
    """Return a header under /boards/NODE, then the loaded overlays with that as their root."""
    nodes = "".join(
        f'panel-{index} {{ label = "{index}"; {"".join(map(source, panel, panel.values()))} }};'
        for index, panel in enumerate(panels))
    header = HEADERS[board].replace("PANELS", nodes)
    yield boards.compile_source(
        f"/dts-v1/; /plugin/; &{{/}} {{ boards {{ {node} {{ {header} }}; }}; }};")
    for overlay in loaded:
        for _, part in overlay.walk():
            # The simulator has no pin controller.
            for name in () if muxes else ("pinctrl-0", "pinctrl-names"):
                part.delete(name)
            for path in part.strings("target-path"):
                inside = path.replace("spi0", "/sim/spi").rstrip("/")
                part.properties["target-path"] = tree.string(f"/boards/{node}{inside}")
        yield tree.write_overlay(overlay, boards.scratch(".dtbo"))
