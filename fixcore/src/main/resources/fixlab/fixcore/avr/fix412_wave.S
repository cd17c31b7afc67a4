; The body of the 4:12 sine and cosine. In 4:12, pi is a whole number to within 0.04 LSB, so plain
; subtraction finds the distance to the nearest peak. A straight line between two table entries
; gives the height there.
; in: r25:r24 = radians, unsigned, below 4 pi; r21 bit 7 = negate    out: r25:r24
; clobbers: r0, r18, r20, r21, r30, r31

        .equ    .Lpi, 12868

        .text
        .global fix412_wave
fix412_wave:
        subi    r24, lo8(2 * .Lpi) ; take off a whole turn, if there is one
        sbci    r25, hi8(2 * .Lpi)
        brcc    1f
        subi    r24, lo8(-2 * .Lpi)
        sbci    r25, hi8(-2 * .Lpi)
1:      subi    r24, lo8(.Lpi)  ; go to -pi..0
        sbci    r25, hi8(.Lpi)
        brcs    2f
        com     r21             ; the second half turn is negative
        subi    r24, lo8(.Lpi)
        sbci    r25, hi8(.Lpi)
2:      subi    r24, lo8(-.Lpi / 2) ; the distance from its middle
        sbci    r25, hi8(-.Lpi / 2)
        brpl    3f
        neg     r25
        neg     r24
        sbci    r25, 0
3:      lsl     r24             ; 64 LSB to an entry
        rol     r25
        lsl     r24
        rol     r25
        mov     r20, r24
        mov     r30, r25
        lsl     r30
        ldi     r31, 0
        subi    r30, lo8(-(.Ltable))
        sbci    r31, hi8(-(.Ltable))
        lpm     r24, Z+
        lpm     r25, Z+
        lpm     r18, Z
        sub     r18, r24        ; the rise is -256 to -1: this is 256 more
        mul     r18, r20
        add     r24, r1
        clr     r1              ; keeps the carry
        adc     r25, r1
        sub     r24, r20        ; take those 256 off again
        sbci    r25, 0
        asr     r25             ; from quarters of an LSB
        ror     r24
        asr     r25
        ror     r24
        sbrs    r21, 7
        ret
        neg     r25
        neg     r24
        sbci    r25, 0
        ret

; The cosine of 0/64 to 101/64 radians, in quarters of an LSB, with 2 added to round the result.
.Ltable:
        .word   16386, 16384, 16378, 16368, 16354, 16336, 16314, 16288, 16258, 16224
        .word   16186, 16145, 16099, 16049, 15996, 15938, 15877, 15811, 15742, 15669
        .word   15592, 15512, 15427, 15339, 15247, 15152, 15052, 14949, 14843, 14733
        .word   14619, 14501, 14380, 14256, 14128, 13996, 13862, 13723, 13582, 13437
        .word   13289, 13137, 12983, 12825, 12664, 12500, 12333, 12163, 11990, 11814
        .word   11635, 11454, 11269, 11082, 10892, 10699, 10504, 10306, 10106, 9903
        .word   9698, 9491, 9281, 9069, 8854, 8638, 8419, 8199, 7976, 7751
        .word   7525, 7297, 7066, 6835, 6601, 6366, 6129, 5891, 5652, 5411
        .word   5168, 4925, 4680, 4434, 4187, 3939, 3690, 3440, 3189, 2938
        .word   2686, 2433, 2179, 1925, 1671, 1416, 1161, 905, 650, 394
        .word   138, -118
