"""What every notebook uses: checked parameters, figures, tables, exercises and its ledger.

The command line reads parameters and writes tables through this package too, so nothing is imported here
that would load Matplotlib or IPython for it.
"""
