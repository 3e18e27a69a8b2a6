"""`python -m bcap` is the `bcap` command."""

from bcap.cli.main import main

if __name__ == "__main__":
    main()
