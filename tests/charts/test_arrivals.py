from bcap.charts.arrivals import arrivals
from bcap.model.defaults import scenario_for
from tests.lists import read


def chart(*rows):
    return arrivals(scenario_for(read("name,eta,moves", *rows).vessels))


def test_vessels_are_stacked_on_their_day_and_names_stay_text():
    bars, labels = chart(
        "<b>x</b>,2027-03-01 08:00,300", "C,2027-03-02 00:00,50", "B,2027-03-01 23:59,400"
    ).data
    assert (bars.base, bars.y) == ((0, 300, 0), (300, 400, 50))
    assert (labels.y, labels.text) == ((700, 50), ("2 vessels", "1 vessel"))
    assert "&lt;b&gt;x&lt;/b&gt;" in bars.hovertext[0]


def test_a_long_list_is_summed_by_week_beside_what_the_cranes_can_do():
    figure = chart("A,2027-03-01,30000", "B,2027-03-07,30000", "C,2027-06-01,50")
    assert figure.data[1].y == (60_000, 50)
    assert figure.data[2].y[0] == 20 * 30 * 168


def test_a_label_keeps_clear_of_the_line():
    _, labels, line = chart("A,2027-03-01,14000", "B,2027-03-02,7000").data
    assert (line.y[0], labels.y) == (14_400, (14_400, 7000))
