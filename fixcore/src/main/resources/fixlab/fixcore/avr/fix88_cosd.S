; 8:8 cosine of degrees, within one LSB: a straight line between two whole degrees.
; in: r25:r24 = angle    out: r25:r24    clobbers: r0, r18, r20, r30, r31

        .text
        .global fix88_cosd
fix88_cosd:
        tst     r25
        brpl    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      mov     r20, r24        ; the fraction of a degree
        mov     r30, r25
        ldi     r31, 0
        lsl     r30
        rol     r31
        subi    r30, lo8(-(.Ltable))
        sbci    r31, hi8(-(.Ltable))
        lpm     r24, Z+
        lpm     r25, Z+
        lpm     r18, Z
        sub     r18, r24        ; the rise to the next entry
        mulsu   r18, r20
        sbci    r25, 0          ; carry is the sign of the product
        add     r24, r1
        clr     r1              ; keeps the carry
        adc     r25, r1
        asr     r25             ; from quarters of an LSB
        ror     r24
        asr     r25
        ror     r24
        ret

; The cosine of 0 to 129 degrees, in quarters of an LSB, with 2 added to round the result.
.Ltable:
        .word   1026, 1026, 1025, 1025, 1024, 1022, 1020, 1018, 1016, 1013
        .word   1010, 1007, 1004, 1000, 996, 991, 986, 981, 976, 970
        .word   964, 958, 951, 945, 937, 930, 922, 914, 906, 898
        .word   889, 880, 870, 861, 851, 841, 830, 820, 809, 798
        .word   786, 775, 763, 751, 739, 726, 713, 700, 687, 674
        .word   660, 646, 632, 618, 604, 589, 575, 560, 545, 529
        .word   514, 498, 483, 467, 451, 435, 418, 402, 386, 369
        .word   352, 335, 318, 301, 284, 267, 250, 232, 215, 197
        .word   180, 162, 145, 127, 109, 91, 73, 56, 38, 20
        .word   2, -16, -34, -52, -69, -87, -105, -123, -141, -158
        .word   -176, -193, -211, -228, -246, -263, -280, -297, -314, -331
        .word   -348, -365, -382, -398, -414, -431, -447, -463, -479, -494
        .word   -510, -525, -541, -556, -571, -585, -600, -614, -628, -642
