"""Form against dictation against read-back."""
