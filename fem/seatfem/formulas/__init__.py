"""Closed forms. They import nothing from the finite-element code, so that each can judge the other."""
