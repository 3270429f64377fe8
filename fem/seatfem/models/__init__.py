"""The models of a bearing in its seat. Each folder holds one, from its mesh to its scenes."""
