; 4:12 cosine of radians, within one LSB.
; in: r25:r24 = angle    out: r25:r24    clobbers: r0, r18, r20, r21, r30, r31
; needs: fix412_wave.S

        .text
        .global fix412_cos
fix412_cos:
        ldi     r21, 0
        tst     r25
        brpl    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      subi    r24, lo8(-6434) ; cos(x) = sin(|x| + pi / 2)
        sbci    r25, hi8(-6434)
        jmp     fix412_wave
