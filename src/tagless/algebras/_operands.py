"""Kinds of operands that take any value, and differ in how much of it a lazy engine evaluates."""

from ..core import ANY, Demand

ANY_SURFACE = ANY._replace(demand=Demand.SURFACE)
STORED = ANY._replace(demand=Demand.NOTHING)
