; 8:8 sine of degrees, within one LSB: a straight line between two whole degrees.
; in: r25:r24 = angle    out: r25:r24    clobbers: r0, r18, r20, r21, r30, r31

        .text
        .global fix88_sind
fix88_sind:
        mov     r21, r25        ; bit 7: negate the result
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
        sbrs    r21, 7
        ret
        neg     r25
        neg     r24
        sbci    r25, 0
        ret

; The sine of 0 to 129 degrees, in quarters of an LSB, with 2 added to round the result.
.Ltable:
        .word   2, 20, 38, 56, 73, 91, 109, 127, 145, 162
        .word   180, 197, 215, 232, 250, 267, 284, 301, 318, 335
        .word   352, 369, 386, 402, 418, 435, 451, 467, 483, 498
        .word   514, 529, 545, 560, 575, 589, 604, 618, 632, 646
        .word   660, 674, 687, 700, 713, 726, 739, 751, 763, 775
        .word   786, 798, 809, 820, 830, 841, 851, 861, 870, 880
        .word   889, 898, 906, 914, 922, 930, 937, 945, 951, 958
        .word   964, 970, 976, 981, 986, 991, 996, 1000, 1004, 1007
        .word   1010, 1013, 1016, 1018, 1020, 1022, 1024, 1025, 1025, 1026
        .word   1026, 1026, 1025, 1025, 1024, 1022, 1020, 1018, 1016, 1013
        .word   1010, 1007, 1004, 1000, 996, 991, 986, 981, 976, 970
        .word   964, 958, 951, 945, 937, 930, 922, 914, 906, 898
        .word   889, 880, 870, 861, 851, 841, 830, 820, 809, 798
