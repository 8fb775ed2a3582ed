"""The dashboard: `streamlit run app.py`."""

from drpe.ui.shell import run_dashboard

run_dashboard()
