; 8:8 divide: a * 256 / b, toward zero. It multiplies by a reciprocal from a table, and mends the
; estimate with the remainder, so the result is exact.
;
; The other divides enter at fix_divide, with r27 = 0. It keeps T, and returns
; r26:r25:r24 = |a| * 256 / |b|, with r21:r20 / r23:r22 as the fraction that is left over.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r23, r26, r27, r30, r31
; needs: fix_divide_tables.S

; r20 = k, the power of two that sets the top bit of a byte.
        .macro  divide_scale byte
        mov     r30, \byte
        lsr     r30
        ldi     r31, 0
        subi    r30, lo8(-(fix_divide_tables))
        sbci    r31, hi8(-(fix_divide_tables))
        lpm     r20, Z
        .endm

; Z = the table entry for a byte whose top bit is set.
        .macro  divide_entry byte
        ldi     r21, 3
        mul     \byte, r21
        movw    r30, r0
        subi    r30, lo8(-(fix_divide_tables + 128 - 3 * 128))
        sbci    r31, hi8(-(fix_divide_tables + 128 - 3 * 128))
        .endm

; Divides hi:lo by D in r22, given v in r21. Leaves the digit in hi and the remainder in lo.
        .macro  divide_digit hi, lo
        mul     r21, \hi        ; hi:r18 estimates the digit, with a fraction
        add     r0, \lo
        adc     \hi, r1
        mov     r18, r0
        inc     \hi
        mul     \hi, r22
        sub     \lo, r0
        cp      r18, \lo        ; a remainder above the fraction has wrapped
        brsh    9f
        dec     \hi
        add     \lo, r22
9:
        .endm

        .macro  divide_return
        clr     r1
        sbrs    r27, 7
        ret
        neg     r25
        neg     r24
        sbci    r25, 0
        ret
        .endm

        .text
        .global fix88_div
fix88_div:
        mov     r27, r25
        eor     r27, r23        ; bit 7: negate the quotient
        .global fix_divide
fix_divide:
        tst     r25
        brpl    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      tst     r23
        brpl    2f
        neg     r23
        neg     r22
        sbci    r23, 0
        tst     r23
2:      breq    .Lsmall

; The divisor d is 256 or more. Find r = 2^24 / d, at most 2 too small, by interpolation.
        divide_scale r23
        mul     r22, r20        ; D = d * k has its top bit set
        movw    r18, r0
        mul     r23, r20
        add     r19, r0
        divide_entry r19
        lpm     r19, Z+
        lsr     r19
        lpm     r21, Z+
        fmul    r21, r18        ; carry:r1 = how far the line has fallen
        lpm     r18, Z
        sbci    r19, -128
        sub     r18, r1
        sbci    r19, 0          ; 2^31 / D
        fmul    r19, r20        ; times k / 128
        movw    r30, r0
        fmul    r18, r20
        or      r30, r1         ; r

; As a is at most 2^15, q = a * r / 2^16 is the quotient or one less.
        ldi     r26, 0
        mul     r25, r31
        movw    r18, r0
        mul     r24, r30
        mov     r20, r1
        mul     r25, r30
        add     r20, r0
        adc     r18, r1
        adc     r19, r26
        mul     r24, r31
        add     r20, r0
        adc     r18, r1
        adc     r19, r26

; The remainder a * 256 - q * d is below 2 * d, so 16 bits of it tell which.
        ldi     r20, 0
        mov     r21, r24
        movw    r24, r18
        mul     r24, r22
        sub     r20, r0
        sbc     r21, r1
        mul     r24, r23
        sub     r21, r0
        mul     r25, r22
        sub     r21, r0
        cp      r20, r22
        cpc     r21, r23
        brlo    3f
        sub     r20, r22
        sbc     r21, r23
        adiw    r24, 1
3:      divide_return

; The divisor is one byte, so the quotient has three: long division in base 256, with each digit
; found as in Moller and Granlund, "Improved division by invariant integers", algorithm 4.
.Lsmall:
        divide_scale r22
        mul     r22, r20        ; D = d * k has its top bit set
        breq    .Lzero
        mov     r22, r0
        divide_entry r22
        lpm     r21, Z          ; v
        mul     r25, r20        ; the dividend a * k * 256 is r26:r25:r24:0
        mov     r26, r1
        mov     r25, r0
        mul     r24, r20
        or      r25, r1
        mov     r24, r0
        divide_digit r26, r25   ; r26 is at most 64, so this digit is never too small
        divide_digit r25, r24
        cp      r24, r22
        brlo    4f
        sub     r24, r22        ; rarely, this one is
        inc     r25
4:      ldi     r20, 0
        divide_digit r24, r20   ; nor is this one, with a zero brought down
        ldi     r21, 0
        divide_return

.Lzero:
        ldi     r20, 0          ; the fraction left over is 0 / 1
        ldi     r21, 0
        ldi     r22, 1
        mov     r26, r24        ; the quotient is huge, but 0 / 0 is 0
        or      r26, r25
        breq    5f
        ldi     r24, 0xff
        ldi     r25, 0x7f
        sbrc    r27, 7
        adiw    r24, 1
5:      ret
