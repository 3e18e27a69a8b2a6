"""The Replan page: the news, the run and what changed."""
