"""Living with a plan: adjusting it by hand, explaining it and replanning it."""
