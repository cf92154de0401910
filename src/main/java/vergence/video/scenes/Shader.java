package vergence.video.scenes;

/** The colour of a surface at a point of a scene, as 0xRRGGBB. */
interface Shader {
    int at(double x, double y);

    static Shader plain(int colour) {
        return (x, y) -> colour;
    }

    /** Blotches of two colours, about {@code grain} across, with finer detail inside them. */
    static Shader mottled(int one, int other, double grain) {
        return (x, y) -> mix(one, other, 0.5 + Noise.fractal(x / grain, y / grain, 3));
    }

    /** Upright bands of two colours. */
    static Shader striped(int one, int other, double width) {
        return (x, y) -> mix(one, other, 0.5 + width / Math.PI * Math.sin(Math.PI * x / width));
    }

    /** Staggered courses with dark joints, as in a wall or a tiled roof. */
    static Shader bricks(int colour, double width, double height) {
        return (x, y) -> {
            int course = (int) Math.floor(y / height);
            double along = x / width + course * 0.5;
            int brick = (int) Math.floor(along);
            double toJoint = Math.min(
                    (0.5 - Math.abs(along - brick - 0.5)) * width,
                    (0.5 - Math.abs(y / height - course - 0.5)) * height);
            double joint = 0.68 + 0.32 * Math.min(1, toJoint / 0.9);
            return lit(colour, joint * (1 + 0.13 * Noise.corner(brick, course) + 0.07 * Noise.at(x / 1.5, y / 1.5)));
        };
    }

    /** This surface on a ball that is lit from the upper left. */
    default Shader rounded(double centreX, double centreY, double radius) {
        return (x, y) -> lit(at(x, y), 0.98 - 0.16 * (x - centreX) / radius - 0.24 * (y - centreY) / radius);
    }

    static int mix(int one, int other, double shareOfOther) {
        double share = Math.max(0, Math.min(1, shareOfOther));
        return PixelArithmetic.between(one, other, (int) (share * PixelArithmetic.WHOLE));
    }

    static int lit(int colour, double brightness) {
        int result = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            result |= (int) Math.max(0, Math.min(255, ((colour >> shift) & 0xff) * brightness)) << shift;
        }
        return result;
    }
}
