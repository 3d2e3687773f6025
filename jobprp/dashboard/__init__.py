"""The dashboard. `jobprp.dashboard.app.create_app` builds it."""
