package vergence.panel.checks;

/** Lengths and angles between an eye and a screen. Pixels are CSS pixels. */
final class ViewingGeometry {
    /** The long side of an ID-1 card, as bank cards are. */
    private static final double CARD_MILLIMETRES = 85.60;

    /** From the point of fixation to where a dot that moves outward vanishes. It varies by a degree or so between people. */
    private static final double BLIND_SPOT_DEGREES = 13.5;

    private static final double MILLIMETRES_PER_INCH = 25.4;

    private ViewingGeometry() {}

    static double millimetresPerPixel(double cardPixels) {
        return CARD_MILLIMETRES / cardPixels;
    }

    static double diagonalInches(double widthPixels, double heightPixels, double millimetresPerPixel) {
        return Math.hypot(widthPixels, heightPixels) * millimetresPerPixel / MILLIMETRES_PER_INCH;
    }

    /** In the unit of the offset, so distances in picture heights and visual angles need no card. */
    static double distance(double blindSpotOffset) {
        return blindSpotOffset / Math.tan(Math.toRadians(BLIND_SPOT_DEGREES));
    }

    /** The gap of the Landolt ring that someone of this decimal acuity just resolves, in the unit of the distance. */
    static double gap(double acuity, double distance) {
        return 2 * distance * Math.tan(Math.toRadians(1 / acuity / 60) / 2);
    }

    static double acuity(double gap, double distance) {
        return 1 / (60 * Math.toDegrees(2 * Math.atan(gap / 2 / distance)));
    }
}
