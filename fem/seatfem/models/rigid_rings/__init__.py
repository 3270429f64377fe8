"""The `formulas` model: rigid rings on ISO 16281's springs, in Lamé's fits."""
