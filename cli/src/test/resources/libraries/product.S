        .global high_product
high_product:
        mul r24, r22
        mov r24, r1
        clr r1
        ret
stepped:
        subi r24, -STEP
        ret
driver:
        call nowhere
        ret
