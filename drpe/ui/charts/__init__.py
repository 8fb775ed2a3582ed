"""Altair charts, each ready for `st.altair_chart`."""

from drpe.ui.charts.chance import chance
from drpe.ui.charts.makespan import search_progress, sweep
from drpe.ui.charts.mission import battery, timeline
from drpe.ui.charts.profile import height_profile

__all__ = ["battery", "chance", "height_profile", "search_progress", "sweep", "timeline"]
