"""The dashboard: `streamlit run app.py`."""

from bcap.ui import frame

frame.serve()
