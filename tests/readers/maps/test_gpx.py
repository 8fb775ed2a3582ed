from tests.readers.files import read


def test_a_garmin_route_follows_its_calculated_points():
    def stop(lon, *calculated):
        points = "".join(
            f'<gpxx:rpt lat="47.1" lon="{x}"><gpxx:Subclass>00</gpxx:Subclass></gpxx:rpt>' for x in calculated
        )
        extension = f"<gpxx:RoutePointExtension>{points}</gpxx:RoutePointExtension>"
        return f'<rtept lat="47" lon="{lon}"><extensions>{extension}</extensions></rtept>'

    (route,) = read(f"<gpx><rte>{stop(11, 11.1, 11.1, 11.2)}{stop(11.3, 11.4)}{stop(11.5)}</rte></gpx>").features
    assert route.paths[0] == ((11, 47), (11.1, 47.1), (11.2, 47.1), (11.3, 47), (11.4, 47.1), (11.5, 47))
