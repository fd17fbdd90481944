def report(prices, width=8):
    for name, price in sorted(
        prices.items()
    ):
        # A field may hold another, and so may its format.
        print(f"{name!r}: {price:>{width}.2f} {f'{{{0x10}}}'}")
    return len(prices)
