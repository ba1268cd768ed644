"""What Python gets from a program that has objects or data types."""

from .algebras import Class, Instance, NamedFunction, Variant

__all__ = ["Class", "Instance", "NamedFunction", "Variant"]
