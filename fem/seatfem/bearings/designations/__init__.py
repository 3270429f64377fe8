"""Read a bearing's designation as it is stamped or ordered."""
