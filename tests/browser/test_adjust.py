"""Adjusting and replanning in Chromium, on a quay whose figures can be worked out by hand."""

from io import BytesIO

from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from bcap.model.rules import check
from bcap.model.vessel import Pin
from bcap.planning.edits import with_vessel
from tests.browser.server import Server
from tests.builders import at, laid_out, stay
from tests.quays import call, quay

MARKUP = "<b>x</b> [a](b)"
SCENARIO = quay(
    call("A", name="Auk", preferred_berth="B1"),
    call("B", 2, name="Booby"),
    call("C", 20, name=MARKUP, moves=400),
    call("D", 50, name="Dunlin"),
    horizon_hours=72,
)
PLAN = laid_out(
    SCENARIO, A=("B1", 1, [1, 2]), B=("B1", 11, [1, 2]), C=("B2", 21, [3, 4]), D=("B3", 51, [5, 6])
)


def bar(app, name):
    return app.page.locator(f'.bar[data-id="{name}"]')


def drag(app, name, rows, hours):
    """Bars are measured against A's, which is ten hours long."""
    hour = bar(app, "A").locator(".stay").evaluate("stay => stay.width.baseVal.value") / 10
    row = app.page.locator(".names div").first.bounding_box()["height"]
    box = bar(app, name).locator(".stay").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x + hours * hour, y + rows * row, steps=5)
    app.page.mouse.up()
    app.settle()


def shows(app, name, text):
    expect(app.page.locator(f'.bar[data-id="{name}"][aria-label*="{text}"]')).to_be_visible()


def set_hour(app, label, hour):
    field = app.page.get_by_test_id("stDateTimeInput").filter(has_text=label)
    field.locator('[data-type="hour"]').click()
    app.page.keyboard.type(f"{hour:02}")
    app.main.get_by_role("heading").first.click()
    app.settle()


def test_drag_pin_reoptimise_replan_restart_and_find_everything(new_app, tmp_path):
    with Server(tmp_path) as server:
        app = new_app(on=server)
        app.open("adjust", SCENARIO, PLAN)
        drag(app, "B", 1, 8)
        expect(app.main).to_contain_text(f"Booby (B) and {MARKUP} (C) are both at B2")
        expect(app.main).to_contain_text("+8 h")
        expect(app.button("Keep this plan")).to_be_disabled()
        expect(app.page.locator(".bar .alert")).to_have_count(2)
        app.click("Pin")
        expect(bar(app, "B").locator(".pin")).to_be_visible()
        assert app.saved_plan() == PLAN

        app.click("Re-optimise around the move")
        app.until(lambda: app.saved_plan() != PLAN)
        around = app.saved_plan()
        assert stay(around, "B")[:3] == ("B2", 19, 29) and check(app.saved(), around) == []
        expect(app.page.locator(".bar.clash")).to_have_count(0)

        app.goto("Replan")
        set_hour(app, "Now", 6)
        app.choose("Vessel that is late", "Dunlin")
        app.click("Change the ETA")
        app.click("Replan")
        app.until(lambda: app.saved_plan() != around)
        replanned = app.saved_plan()
        assert replanned.now == at(6) and stay(replanned, "D")[:2] == ("B3", 57)
        assert [stay(replanned, name) for name in "ABC"] == [stay(around, name) for name in "ABC"]

        app.goto("Adjust")
        drag(app, "D", -1, 0)
        shows(app, "D", "B2, Wed 6 Jan 09:00")
        address = app.page.url
        server.restart()
        app = new_app(on=server)
        app.page.goto(address)
        shows(app, "D", "B2, Wed 6 Jan 09:00")
        shows(app, "B", "Pinned: B2, Mon 4 Jan 19:00, 2 cranes")
        assert app.saved_plan() == replanned and app.saved().vessels[3].eta == at(56)
        app.goto("Replan")
        expect(app.main).to_contain_text("adjustments on the Adjust page that you have not kept")
        expect(app.main.locator(".legend")).to_contain_text("Previous plan")
        expect(app.main.locator(".annotation")).to_have_text("Now")
        assert "Dunlin (D): Berths Wed 6 Jan 09:00, 6 h later" in app.download(
            "Changes as text"
        ).decode("utf-8-sig")
        book = CalamineWorkbook.from_filelike(BytesIO(app.download("Download workbook")))
        assert "6 h later" in str(book.get_sheet_by_name("Changes").to_python())
        assert "Traceback" not in server.log.read_text()


def test_a_click_explains_and_the_next_best_berth_can_be_taken_undone_and_kept(app):
    app.open("adjust", SCENARIO, PLAN)
    expect(bar(app, "C")).to_have_text(MARKUP)
    bar(app, "B").click()
    expect(app.main).to_contain_text(
        "Auk (A) lies at B1 from Mon 4 Jan 01:00 until Mon 4 Jan 11:00"
    )
    expect(app.main).to_contain_text("profit -80 CNY, port hours -8 h, together +720 CNY")
    app.click("Move to B3")
    shows(app, "B", "B3, Mon 4 Jan 03:00")
    expect(app.page.locator(".outline")).to_have_count(1)
    app.click("Undo")
    shows(app, "B", "B1, Mon 4 Jan 11:00")
    app.click("Redo")
    app.click("Keep this plan")
    app.until(lambda: app.saved_plan() != PLAN)
    assert stay(app.saved_plan(), "B")[:3] == ("B3", 3, 13)


def test_the_form_and_the_keys_move_a_vessel_and_a_pin_in_the_way_is_named(app):
    app.open("adjust", SCENARIO, PLAN)
    app.choose("Vessel", "Auk")
    app.click("Pin")
    app.until(lambda: app.saved().vessels[0].pin == Pin(berth="B1", berthing=at(1), cranes=2))
    app.choose("Vessel", "Booby")
    app.choose("Cranes", "1")
    set_hour(app, "Berthing time", 5)
    app.click("Move")
    shows(app, "B", "B1, Mon 4 Jan 05:00 to Tue 5 Jan 01:00")
    expect(app.main).to_contain_text("Unpin Auk (A) first")
    expect(app.button("Re-optimise around the move")).to_be_disabled()
    app.click("Pin")
    expect(app.main).to_contain_text("contradict each other: they need B1 at the same time")

    bar(app, "B").focus()
    for key in ("ArrowDown", "ArrowDown", "ArrowRight", "Enter"):
        app.page.keyboard.press(key)
    shows(app, "B", "Pinned: B3, Mon 4 Jan 06:00, 1 crane")
    expect(app.page.locator(".bar.clash")).to_have_count(0)


def test_a_refused_drag_goes_back_and_moving_a_vessel_under_way_is_pointed_out(app):
    scenario = with_vessel(SCENARIO, "C", handling_hours={"B2": 20})
    app.open("adjust", scenario, PLAN.changed(now=at(6)))
    drag(app, "C", 1, 0)
    expect(app.main).to_contain_text(f"Not moved: {MARKUP} (C) has no handling time for B3.")
    shows(app, "C", "B2, Mon 4 Jan 21:00")
    expect(app.page.locator(".key:visible")).to_have_text(["At anchor", "Pilotage", "Alongside"])
    drag(app, "A", 1, 0)
    expect(app.main).to_contain_text("Already under way: Auk (A).")
    app.goto("Trade-off")
    app.fill("Time limit (seconds)", "0.5")
    app.click("Find the trade-off")
    expect(app.main).to_contain_text("may move vessels that were under way at the last replan")


def test_news_against_a_visit_under_way_is_told_before_and_after_the_replan(app):
    app.open("replan", SCENARIO, PLAN)
    set_hour(app, "Now", 6)
    app.tab("Crane breakdown")
    app.choose("Crane", "Q1")
    app.click("Take it out of service")
    expect(app.main).to_contain_text("If you replan: It keeps its berth and berthing time")
    app.tab("Cancellation")
    app.choose("Vessel that is not coming", "Dunlin")
    app.click("Take it off the list")
    app.click("Take it back")
    app.until(lambda: len(app.saved().vessels) == 4)
    app.choose("Vessel that is not coming", "Booby")
    app.click("Take it off the list")
    app.click("Replan")
    expect(app.main).to_contain_text("What changed")
    expect(app.main.get_by_test_id("stTable")).to_contain_text("Cranes Q2 to Q3 instead of")
    expect(app.button("Replan")).to_be_enabled()
    expect(app.main).to_contain_text("uses Q1, which is out of service")
    plan = app.saved_plan()
    assert stay(plan, "A") == ("B1", 1, 11, [2, 3]) and "B" not in plan.visits_by_vessel()


def test_a_way_forward_is_one_click(app):
    late = SCENARIO.changed(vessels=[SCENARIO.vessels[0].changed(deadline=at(8))])
    app.open("replan", late, laid_out(late, A=("B1", 1, [1, 2])))
    set_hour(app, "Now", 6)
    app.click("Move its deadline to Mon 4 Jan 11:00")
    app.until(lambda: app.saved().vessels[0].deadline == at(11))
