# The café's prices.
def bill(items, tip=0.1):
    """Adds up
    the crème."""

    total = sum(price  # in cents
                for price in items) \
        * (1 + tip)
    return f"{total!r:>{8}} {{net}}"
