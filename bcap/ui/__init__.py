"""What the dashboard's pages are built from. No other package imports Streamlit."""
