from bcap.ui import frame, widgets
from bcap.ui.optimising import controls, view

frame.page("Optimise", "Say what the plan should aim for and how long the search may take.")
controls.draw(widgets.need_vessels())
view.draw()
