//! The keywords of `qbasic` for the screen, where their forms or meanings are not those of `gwbasic`.

use crate::Keyword;
use crate::builtin::Builtin::{PcFunction as Function, PcStatement as Statement};
use crate::builtin::{PcFunction as F, PcStatement as S};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::pattern(S::Cls, "CLS [part][, colour]")
        .about("Clears the screen to the background, or to `colour`. `part` is 1 for the graphics viewport, or 2 for the \
            rows that scroll.")
        .example("SCREEN 12: CLS , 1: PRINT POINT(320, 240)", " 1 \n"),
    Keyword::pattern(S::Color, "COLOR [foreground][, [background][, [border]]]")
        .about("Sets the colours of later text and drawing. In SCREEN 0 they are from 0 to 15, and adding 16 makes text \
            blink. In SCREEN 1 the two numbers are the background and the palette. In 7 to 9 the background is that of \
            the whole screen, and from 11 on it is that of text and of CLS.")
        .example("COLOR 14, 1: PRINT \"Gold on blue\"", "Gold on blue\n"),
    Keyword::pattern(S::Palette, "PALETTE [colour, hue]")
        .or(&[("PALETTE USING element", Statement(S::PaletteUsing))])
        .about("Changes how a colour is shown, everywhere at once, or restores them all. In SCREEN 11 to 13 the hue is \
            65536 * blue + 256 * green + red, with each from 0 to 63. USING takes the hues from an array of integers or longs.")
        .example("SCREEN 13: PALETTE 15, 256 * 32 + 63: PRINT \"Orange\"", "Orange\n"),
    Keyword::pc(F::Point, "POINT(x, y)")
        .or(&[("POINT(which)", Function(F::PointPlace))])
        .about("A pixel's colour, or -1 off the screen. In full colour it is the number that _RGB32 gives. With one \
            argument it gives the last point's x (0) or y (1) in pixels, or as WINDOW counts them (2 and 3).")
        .example("SCREEN 13: PSET (7, 99), 200: PRINT POINT(7, 99); POINT(1)", " 200  99 \n"),
    Keyword::pattern(S::Screen, "SCREEN [mode][, [burst][, [active][, visible]]]")
        .or(&[("SCREEN(row, column)", Function(F::ScreenCell)), ("SCREEN(row, column, colours)", Function(F::ScreenCell))])
        .about("Chooses text (0), 640 by 480 in 16 colours (12) or 2 (11), 320 by 200 in 256 (13), one of the older \
            modes 1, 2, 7, 8 and 9, or an image from _NEWIMAGE. It also chooses the pages to write and to show. The \
            function gives a character's code, or its colours.")
        .example("SCREEN 12: PRINT \"Z\": PRINT SCREEN(1, 1)", "Z\n 90 \n"),
    Keyword::pattern(S::ViewPrint, "VIEW PRINT [top TO bottom]").named("VIEW PRINT")
        .about("Keeps printing and scrolling within some rows, or lets them use every row. Until then the bottom row \
            does not scroll.")
        .example("VIEW PRINT 10 TO 25: PRINT CSRLIN", " 10 \n"),
    Keyword::pattern(S::Width, "WIDTH [columns][, [rows]]")
        .or(&[
            ("WIDTH #file, columns", Statement(S::FileWidth)),
            ("WIDTH device$, columns", Statement(S::DeviceWidth)),
            ("WIDTH LPRINT columns", Statement(S::PrinterWidth)),
        ])
        .about("Gives the screen 40 or 80 columns, and 25, 43 or 50 rows. SCREEN 9 may have 43 rows, and 11 and 12 have \
            30 or 60. Or sets where a file's or the printer's lines wrap, where 255 means never.")
        .example("WIDTH 80, 50: LOCATE 48: PRINT CSRLIN", " 48 \n"),
];
