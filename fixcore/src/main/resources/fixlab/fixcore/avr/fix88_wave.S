; The body of the 8:8 sine and cosine. It turns radians into a phase with 2^16 to the turn, where
; whole turns overflow and vanish, and then follows a straight line between two table entries.
; in: r25:r24 = radians, unsigned, r21 = 256ths of a turn to add    out: r25:r24
; clobbers: r0, r18, r20, r21, r30, r31

        .text
        .global fix88_wave
fix88_wave:
        ldi     r18, 97         ; an LSB is 40 + 190/2^8 + 97/2^16 of phase
        mul     r25, r18
        mov     r20, r1         ; the phase gathers in r21:r20
        ldi     r18, 190
        mul     r24, r18
        add     r20, r1         ; too small to carry
        mul     r25, r18
        add     r20, r0
        adc     r21, r1
        ldi     r18, 40
        mul     r24, r18
        add     r20, r0
        adc     r21, r1
        mul     r25, r18
        add     r21, r0
        mov     r30, r21
        lsl     r30             ; drops bit 7, which only gives the sign
        ldi     r31, 0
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

; The sine over half a turn in 128 steps, in quarters of an LSB, with 2 added to round the result.
.Ltable:
        .word   2, 27, 52, 77, 102, 127, 152, 177, 202, 226
        .word   251, 275, 299, 323, 347, 371, 394, 417, 440, 462
        .word   485, 507, 528, 550, 571, 592, 612, 632, 652, 671
        .word   690, 708, 726, 744, 761, 777, 794, 809, 824, 839
        .word   853, 867, 880, 893, 905, 917, 928, 938, 948, 957
        .word   966, 974, 982, 989, 995, 1001, 1006, 1011, 1015, 1018
        .word   1021, 1023, 1025, 1026, 1026, 1026, 1025, 1023, 1021, 1018
        .word   1015, 1011, 1006, 1001, 995, 989, 982, 974, 966, 957
        .word   948, 938, 928, 917, 905, 893, 880, 867, 853, 839
        .word   824, 809, 794, 777, 761, 744, 726, 708, 690, 671
        .word   652, 632, 612, 592, 571, 550, 528, 507, 485, 462
        .word   440, 417, 394, 371, 347, 323, 299, 275, 251, 226
        .word   202, 177, 152, 127, 102, 77, 52, 27, 2
