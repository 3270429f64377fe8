"""Reference data, verification studies and benchmarks. Run one with `scripts/python -m validation.NAME`."""
