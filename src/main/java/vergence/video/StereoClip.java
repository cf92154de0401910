package vergence.video;

/** A source after trimming and scaling: pairs of pictures of one size, at a constant rate, read once in order. */
interface StereoClip extends AutoCloseable {
    record Views(Picture left, Picture right) {
        Picture of(Eye eye) {
            return eye == Eye.LEFT ? left : right;
        }
    }

    /** Opens the footage, calling {@code alive} often during slow work that yields no picture. */
    static StereoClip open(Footage footage, Trim trim, Size fit, Runnable alive) {
        if (footage instanceof Footage.Pair pair) {
            return FileClip.open(pair, trim, fit, alive);
        }
        if (footage instanceof Footage.Packed packed) {
            return FileClip.open(packed, trim, fit, alive);
        }
        return new RenderedClip(((Footage.Rendered) footage).scene(), trim, fit);
    }

    Size size();

    Rate rate();

    int frames();

    Views next();

    @Override
    void close();
}
