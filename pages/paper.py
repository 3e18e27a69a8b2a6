from bcap.ui import frame
from bcap.ui.studies import paper

frame.page("The paper", "The experiment that bcap began with, run again.")
paper.draw()
