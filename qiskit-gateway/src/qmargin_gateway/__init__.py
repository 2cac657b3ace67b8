"""Serves Qiskit backends over IBM's REST protocol."""
