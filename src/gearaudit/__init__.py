"""Audit gear designs: `gearaudit.audit("design.toml").write("review.pdf")`.

The public API is what `__init__.pyi` lists. Each name is imported when first used, so that
`gearaudit --help` does not wait for NumPy and Pint.
"""


def __getattr__(name: str) -> object:
    # Imported late too, so that the command heeds Ctrl-C from its first moment.
    import lazy_loader

    attached = lazy_loader.attach_stub(__name__, __file__)
    globals().update(zip(("__getattr__", "__dir__", "__all__"), attached, strict=True))
    return attached[2] if name == "__all__" else attached[0](name)


def __dir__() -> object:
    return __getattr__("__all__")
