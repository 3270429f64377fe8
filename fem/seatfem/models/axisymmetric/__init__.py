"""The axisymmetric model: sections through the axis in Fourier harmonics, with the elements as springs."""
