; 8:8 reciprocal by the Newton-Raphson method of Cornell ECE 476: steps 1 to 6. Approximate.
; D and x have only nine bits, so their products take one multiply and a conditional add or two.
; in: r25:r24 = d    out: r25:r24    clobbers: r0, r18-r23

        .text
        .global fix88_recip
fix88_recip:
        bst     r25, 7          ; 1. take off the sign
        brtc    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      ldi     r18, 0x00       ; 2. shift D into 0.5..1, and 1.0 along with it
        ldi     r19, 0x01
        cpi     r24, 0x80
        cpc     r25, r1
        brsh    .Lhalve
        tst     r24
        breq    .Lzero
2:      lsl     r19
        lsl     r24
        brpl    2b
        rjmp    .Lscaled
3:      lsr     r19
        ror     r18
        lsr     r25
        ror     r24
.Lhalve:
        cp      r1, r24         ; while 1.0 < D
        ldi     r20, 1
        cpc     r20, r25
        brlo    3b
.Lscaled:
        ldi     r20, lo8(746)   ; 3. x = 2.9142 - 2 D
        ldi     r21, hi8(746)
        sub     r20, r24
        sbc     r21, r25
        sub     r20, r24
        sbc     r21, r25
        mul     r24, r20        ; 4. u = 1 - D x is small: its low byte is enough
        mov     r22, r1
        sbrc    r21, 0
        add     r22, r24
        sbrc    r25, 0
        add     r22, r20
        neg     r22
        mulsu   r22, r20        ; x (2 - D x) = x + u x
        mov     r23, r1
        sbrc    r21, 0
        add     r23, r22
        sbrc    r23, 7
        dec     r21             ; the sign of u x
        add     r20, r23
        brcc    4f
        inc     r21
4:      mul     r20, r18        ; 5. shift x as D was shifted
        mov     r24, r1
        mul     r21, r19
        mov     r25, r0
        mul     r21, r18
        add     r24, r0
        adc     r25, r1
        mul     r20, r19
        add     r24, r0
        adc     r25, r1
        clr     r1
        brtc    5f              ; 6. put the sign back
        neg     r25
        neg     r24
        sbci    r25, 0
5:      ret

.Lzero:
        ldi     r24, 0xff
        ldi     r25, 0x7f
        ret
