<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="Halving" tests="9" failures="5" errors="0">
  <testsuite name="s1" tests="3" failures="0" errors="0">
    <testcase classname="s1" name="half: positive"><system-out>right on all 25,601 inputs</system-out></testcase>
    <testcase classname="s1" name="half: all inputs"><system-out>right on all 65,536 inputs</system-out></testcase>
    <testcase classname="s1" name="half: cycles"><system-out>6 cycles at worst; 2 points within 6 cycles, 1 within 10</system-out></testcase>
    <system-out>fixlab 0.1.0, lab SHA-256 932d4cf8d0da774400822d6d6ea9d08daf5e719754163185cd4820ad867846c1, submission SHA-256 307ea875a0dbde6b7aed30362cd592c8ad9549163a5f08edf1f438293e046d46</system-out>
  </testsuite>
  <testsuite name="s2" tests="3" failures="2" errors="0">
    <testcase classname="s2" name="half: positive"><system-out>right on all 25,601 inputs</system-out></testcase>
    <testcase classname="s2" name="half: all inputs"><failure type="wrong" message="0 of 2 points">failing input: x=0xff00
expected 0xff80 (-0.5)
actual   0x7f80 (127.5)</failure></testcase>
    <testcase classname="s2" name="half: cycles"><failure type="unjudged" message="0 of 2 points">6 cycles at worst; once right, 2 points within 6 cycles, 1 within 10</failure></testcase>
    <system-out>fixlab 0.1.0, lab SHA-256 932d4cf8d0da774400822d6d6ea9d08daf5e719754163185cd4820ad867846c1, submission SHA-256 b80c63bf3be93d7d42e19783d9bc459ff0382241f17b3b29c5c51a4cf44c9f37</system-out>
  </testsuite>
  <testsuite name="s3" tests="3" failures="3" errors="0">
    <testcase classname="s3" name="half: positive"><failure type="fault" message="0 of 2 points">half.S:1: the result depends on the C flag, which the caller never set; give it a value before it is used
input: x=0x0100</failure></testcase>
    <testcase classname="s3" name="half: all inputs"><failure type="fault" message="0 of 2 points">half.S:1: the result depends on the C flag, which the caller never set; give it a value before it is used
input: x=0x0100</failure></testcase>
    <testcase classname="s3" name="half: cycles"><failure type="unjudged" message="0 of 2 points">once right, 2 points within 6 cycles, 1 within 10</failure></testcase>
    <system-out>fixlab 0.1.0, lab SHA-256 932d4cf8d0da774400822d6d6ea9d08daf5e719754163185cd4820ad867846c1, submission SHA-256 c9237fcf6b0f13bf766e44c68fbe6be3f72735ee0e9062c69fe7ae29345bfc4e</system-out>
  </testsuite>
</testsuites>
