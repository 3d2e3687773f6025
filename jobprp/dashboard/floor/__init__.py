"""Floor plans to scale, as pure functions to Plotly figures. Their axes are in metres."""
