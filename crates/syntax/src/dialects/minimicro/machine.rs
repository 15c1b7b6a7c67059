//! The keywords of `minimicro` for its screen, its speaker and its files.

use crate::{Builtin, InputForm, Keyword, Verb};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::statement(Verb::ClearScreen, "CLS")
        .about("Clears text and graphics. The cursor goes to the top left, the plot position to 0, 0 and the colour to 5.")
        .example("10 PLOT 9, 9 : CLS : PRINT PIXEL(9, 9)", "0\n"),
    Keyword::statement(Verb::ClearScreen, "HOME")
        .about("The same as CLS.")
        .example("10 HOME : PRINT POS(1)", "1\n"),
    Keyword::call(Builtin::ColourNumbered, "COLOR number")
        .or(&[("COLOR html$", Builtin::ColourNamed)])
        .about("Sets the colour of text and drawing: one of the sixteen, counting round, or `\"#RRGGBB\"`. Two more \
            digits give its opacity, from `00` to `FF`.")
        .example("10 COLOR 1 : PLOT 5, 5\n20 COLOR \"#FF000080\" : PLOT 5, 5 : PRINT PIXEL$(5, 5)", "#FF7F7F\n"),
    Keyword::call(Builtin::MoveToColumn, "HTAB column")
        .about("Moves the cursor to a column from 1 to 68, and erases nothing.")
        .example("10 PRINT \"Name\"; : HTAB 9 : PRINT \"Age\"", "Name    Age\n"),
    Keyword::call(Builtin::MoveToRow, "VTAB row")
        .about("Moves the cursor to a row from 1 to 26, and erases nothing.")
        .example("10 VTAB 12 : PRINT POS(1)", "12\n"),
    Keyword::function(Builtin::Advance, "TAB(column)")
        .or(&[("TAB(column, row)", Builtin::MoveCursor)])
        .about("In PRINT, moves the cursor on to a column, unless it is past it. With a row, moves it anywhere.")
        .example("10 PRINT \"Left\"; TAB(10); \"Right\"", "Left     Right\n"),
    Keyword::function(Builtin::PrintSpaces, "SPC(count)")
        .about("Prints blanks at once, and gives \"\".")
        .example("10 PRINT \"|\"; SPC(4); \"|\"", "|    |\n"),
    Keyword::function(Builtin::CursorPlace, "POS(n)")
        .about("The cursor's column if `n` is even, and its row if odd.")
        .example("10 PRINT \"At \"; POS(0)", "At 4\n"),
    Keyword::call(Builtin::Plot, "PLOT x, y")
        .or(&[("PLOT xs(), ys()", Builtin::PlotAll)])
        .about("Sets a pixel, or with a wider pen a disc, and moves the plot position there. With arrays, it plots \
            every pair from index 0.")
        .example("10 COLOR 7 : PEN 40 : PLOT 480, 320\n20 PRINT PIXEL(490, 320)", "7\n"),
    Keyword::call(Builtin::Line, "LINE x1, y1 TO x2, y2")
        .or(&[("LINE TO x2, y2", Builtin::Line)])
        .about("Draws a line, from the plot position if only its end is given. Like every shape, it leaves the plot \
            position at its end. TO may be left out.")
        .example("10 LINE 100, 100 TO 300, 100 : LINE 300, 400\n20 PRINT PIXEL(300, 250)", "5\n"),
    Keyword::call(Builtin::Rectangle, "RECT x1, y1 TO x2, y2")
        .or(&[("RECT TO x2, y2", Builtin::Rectangle)])
        .about("Draws a rectangle between opposite corners. A solid one stops one pixel short of its top and right.")
        .example("10 FILL ON : RECT 100, 100 TO 300, 200\n20 PRINT PIXEL(299, 150), PIXEL(300, 150)", "5 0\n"),
    Keyword::call(Builtin::Ellipse, "ELLIPSE x1, y1 TO x2, y2")
        .or(&[("ELLIPSE TO x2, y2", Builtin::Ellipse)])
        .about("Draws the ellipse that fits between opposite corners.")
        .example("10 FILL ON : ELLIPSE 100, 100 TO 300, 300\n20 PRINT PIXEL(200, 200), PIXEL(110, 110)", "5 0\n"),
    Keyword::call(Builtin::Polygon, "POLY xs(), ys()")
        .about("Draws the closed polygon through every pair from index 0. Where a solid one overlaps itself, it is hollow.")
        .example("10 DIM X(2), Y(2) : X(1) = 400 : Y(2) = 300\n20 FILL ON : POLY X(), Y() : PRINT PIXEL(50, 50)", "5\n"),
    Keyword::call(Builtin::Fill, "FILL switch")
        .about("`FILL ON` makes RECT, ELLIPSE and POLY solid, and `FILL OFF` draws their outlines.")
        .example("10 FILL OFF : RECT 10, 10 TO 90, 90\n20 PRINT PIXEL(10, 50), PIXEL(50, 50)", "5 0\n"),
    Keyword::call(Builtin::Pen, "PEN size")
        .about("Sets the width of points, lines and outlines, in pixels from 0 up.")
        .example("10 PEN 9 : LINE 0, 50 TO 99, 50\n20 PRINT PIXEL(40, 54), PIXEL(40, 55)", "5 0\n"),
    Keyword::call(Builtin::ImageCentred, "IMAGE path$, x, y")
        .or(&[("IMAGE path$, x1, y1 TO x2, y2", Builtin::ImageStretched), ("IMAGE path$, TO x2, y2", Builtin::ImageStretched)])
        .about("Draws a PNG or JPEG file: at its own size around a point, or stretched between opposite corners.")
        .example("10 INPUT \"Picture: \", F$\n20 IF F$ = \"none\" THEN PRINT \"Maybe later\" ELSE IMAGE F$, 480, 320", "Picture: Maybe later\n")
        .typing("none"),
    Keyword::function(Builtin::PixelNumber, "PIXEL(x, y)")
        .about("The number of the colour at a point, or -1 if it is none of the sixteen.")
        .example("10 COLOR 10 : PLOT 3, 4 : PRINT PIXEL(3, 4), PIXEL(4, 3)", "10 0\n"),
    Keyword::function(Builtin::PixelName, "PIXEL$(x, y)")
        .about("The colour at a point, as `#RRGGBB`.")
        .example("10 COLOR 14 : PLOT 3, 4 : PRINT PIXEL$(3, 4)", "#0088FF\n"),
    Keyword::function(Builtin::PlotPlace, "PLOTPOS(n)")
        .about("The plot position's x if `n` is even, and its y if odd.")
        .example("10 LINE TO 30, 40 : PRINT PLOTPOS(0), PLOTPOS(1)", "30 40\n"),
    Keyword::statement(Verb::Sound, "SOUND [pitch, seconds, volume, wave]")
        .about("Starts a tone and goes straight on, so tones overlap. What is left out is 440, 0.5, 1 and 1. A pitch is \
            in hertz, or is a MIDI note with a minus: -60 is middle C. Volume runs from 0 to 1. The waves are 0 sine, \
            1 triangle, 2 sawtooth, 3 square and 4 noise, whose natural pitch is 1. An array, written `F()`, makes \
            the pitch or volume glide through its values, or gives one cycle of the wave.")
        .example("10 SOUND -60, 1 : SOUND -64, 1 : SOUND -67, 1\n20 PRINT \"C major\"", "C major\n"),
    Keyword::call(Builtin::Open, "OPEN number, path$")
        .or(&[("OPEN number, mode$, path$", Builtin::OpenAsNamed), ("OPEN number, mode, path$", Builtin::OpenAsNumbered)])
        .about("Opens a file under any number but 0. Mode `\"r\"` or 0 reads, and is the default. `\"w\"` or 1 empties or \
            makes the file, and `\"a\"` adds to its end. `\"r+\"`, `\"w+\"` and `\"a+\"` both read and write.")
        .example("10 OPEN 1, \"w\", \"best.txt\" : PRINT# 1, 950 : CLOSE 1\n20 OPEN 1, \"best.txt\" : INPUT# 1, N : PRINT N", "950\n"),
    Keyword::call(Builtin::Close, "CLOSE number")
        .or(&[("CLOSE", Builtin::Close)])
        .about("Closes a file if it is open, or all of them. What was written is kept even without it.")
        .example("10 OPEN 1, \"w\", \"note.txt\" : CLOSE 1\n20 OPEN 1, \"note.txt\" : PRINT EOF(1)", "1\n"),
    Keyword::statement(Verb::PrintToFile, "PRINT# number, value; value, ...")
        .about("Writes to a file what PRINT, or PRINT USING, would show.")
        .example("10 OPEN 1, \"w\", \"log.txt\" : PRINT# 1, \"Lap\", 2 : CLOSE 1\n20 OPEN 1, \"log.txt\" : INPUT# 1, L$ : PRINT L$", "Lap 2\n"),
    Keyword::statement(Verb::InputFromFile(InputForm::Words), "INPUT# number, variable, ...")
        .about("Reads from a file as INPUT would. Past its end it gives \"\" or 0.")
        .example("10 OPEN 1, \"w\", \"size.txt\" : PRINT# 1, 8, 5 : CLOSE 1\n20 OPEN 1, \"size.txt\" : INPUT# 1, W, H : PRINT W * H", "40\n"),
    Keyword::statement(Verb::InputFromFile(InputForm::Key), "GET# number, variable")
        .about("Reads one character from a file, or its code. Past its end it gives \"\" or -1.")
        .example("10 OPEN 1, \"w\", \"key.txt\" : PRINT# 1, \"Z\"; : CLOSE 1\n20 OPEN 1, \"key.txt\" : GET# 1, A : GET# 1, B : PRINT A, B", "90 -1\n"),
    Keyword::function(Builtin::EndOfFile, "EOF(number)")
        .about("1 as soon as a file has nothing left to read, and otherwise 0.")
        .example("10 OPEN 1, \"w\", \"one.txt\" : PRINT# 1, \"only\" : CLOSE 1\n20 OPEN 1, \"one.txt\" : PRINT EOF(1), : INPUT# 1, L$ : PRINT EOF(1)", "0 1\n"),
];
