package org.riskset.engine.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.spi.InputException;

/** Each row is an entry, the cells that it catches and those that it misses, with / between cells. */
class CodeListTest {
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '~', textBlock = """
            E922            ! e922.0 / E9229 / E 922          ! E92 / E923
            E92%            ! E92 / E9229                     ! E 93
            I21.-           ! I21 / I21.4                     ! I22
            008.45          ! 00845                           ! 8.45
            250.00          ! 25000                           ! 250.0
            '4100 '         ! 41001 / '41001'                 ! 4101
            ="0420"         ! 0420                            ! 420
            410.x           ! 410 / 410.01 / 4109             ! 411
            410.XX          ! 410 / 41001                     ! 411
            4100x           ! 41001                           ! 41011
            410.x1          ! 410.01 / 41091                  ! 41002 / 4101
            045X            ! 0450 / 0459                     ! 0460
            V58.6X          ! V5867                           ! V587
            E888.X          ! E8881                           ! E887
            I21.x           ! I21 / I214 / I21.A1             ! I22
            I21.X           ! I214                            ! I22
            i21.x           ! I214                            ! I22
            S72.0xxA        ! S72.001A / S720XXA              ! S72.001D
            T40.2X          ! T40.2X1A                        ! T40.21
            t40.2x          ! T402X1A                         ! T4021
            W19.XXXA        ! W19XXXA                         ! W19XXXD / W191
            I10X            ! I10X                            ! I10 / I101
            N02AX           ! N02AX02                         ! N02AA01
            X72-X74         ! X72XXXA / X749                  ! X71 / X75
            W32-W34         ! w34.09XA / W32                  ! W31.9 / W3 / W35
            W32 – W34       ! W33                             ! W35
            W32 to W34      ! W33                             ! W35
            800-959         ! 9599 / 800                      ! V800 / 960 / 7999
            C77.x-C80.x     ! C77 / C77.0 / C809              ! C76.9 / C81 / C7A00
            C77-C80         ! C770 / C801                     ! C7A00 / C7B
            C00-D49         ! C509 / D499 / C44.X             ! D3A / C4A0
            C7A-C7B         ! C7A00 / C7B1                    ! C77
            290.00-319.99   ! 290 / 290.0 / 311 / 319 / 3199  ! 289.9 / 320 / 29
            250.40-250.93   ! 2504 / 25093                    ! 250 / 25030 / 25094
            174.x-195.8     ! 174 / 1749 / 195.8              ! 195.9 / 173.9
            456.0-456.21    ! 4560 / 456.20 / 45621           ! 4563
            E880.0-E888.9   ! E880 / E8881                    ! E88 / E889
            99201-99215     ! 99213                           ! 99216
            I21, I22        ! I214 / I22                      ! I23
            I21             ! I10;I214 / E119, I21 / I10|I21 / I10 I214 / [I10,I21] ! I10;E119 / XI21
            410.01          ! 410,01 / 4019,41001             ! 4100
            406051201       ! 406051201.0                     ! 40605120
            0406-0512-01    ! 00406051201 / 00406-0512-01 / 0406-0512-01 / 0406051201 ! 04060512010 / 00406051202
            59011-410-10    ! 59011041010 / 59011-0410-10     ! 59011410100 / 59011-4101-0
            12496-1208-1    ! 12496120801 / 12496-1208-*1     ! 12496120810
            00406051201     ! 0406-0512-01                    ! 04060-512-01
            0406051201      ! 0406-0512-01                    ! 0406-0512-02
            590110410       ! 59011-410-10 / 59011041020      ! 59011410100
            """)
    void anEntryMeansTheSameInTheStudyAndInAFile(String entry, String caught, String missed) {
        assertCatches(CodeList.typed(List.of(entry), false, "study"), caught, missed);
        assertCatches(CodeList.ofCells(List.of(entry), false, "file"), caught, missed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '~', textBlock = """
            0002-0800       ! 00002080001 / 00020800-01 / 0002-0800-01 ! 0500 / 00020800010 / 00406051201
            59011-410       ! 59011041010 / 59011-410-10      ! 59011410100
            4100-4109       ! 41001 / 4109                    ! 4110 / 41051234567
            4560-45621      ! 4561 / 45621                    ! 4563
            2345-7          ! 2345-7                          ! 2346-1
            I21 I22         ! I214 / I220                     ! I23
            '4100' '4101'   ! 41001 / 41011                   ! 4102
            410;W32-W34     ! 4101 / W33                      ! 411
            """)
    void aFilesCellMayHoldADrugAProductOrSeveralCodes(String cell, String caught, String missed) {
        assertCatches(CodeList.ofCells(List.of(cell), false, "file"), caught, missed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '~', textBlock = """
            Q7a..           ! Q7a.. / 'Q7a..'                 ! Q7a1. / Q7A.. / Q7a
            Eu32x           ! Eu32x                           ! Eu321
            407000          ! 407000 / 407000.0 / 1;407000    ! 40700009 / 0407000
            100000          ! 1e+05                           ! 1000000
            0406-0512-01    ! 00406051201 / 0406051201        ! 004060512011
            """)
    void aWholeEntryKeepsItsCaseAndDots(String entry, String caught, String missed) {
        assertCatches(CodeList.typed(List.of(entry), true, "study"), caught, missed);
        assertCatches(CodeList.ofCells(List.of(entry), true, "file"), caught, missed);
    }

    @Test
    void eachEntryRemembersItsCodesAndTheirRows() {
        CodeList list = CodeList.typed(List.of("E92", "E922", "Y22"), false, "study");
        CodeCatches catches = new CodeCatches(list);
        catches.add("E922.1", 5);
        catches.add("E920;E922.1;E920", 2);
        assertThat(catches.of(list.entries().get(0))).containsExactly(entry("E920", 2L), entry("E922.1", 7L));
        assertThat(catches.of(list.entries().get(1))).containsExactly(entry("E922.1", 7L));
        assertThat(catches.isUsed(list.entries().get(2))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"W34-W32", "W3-W34", "C77-80", "59011-410", "00406-512", "410.x1-410.x9", "I*21"})
    void aTypedRangeOutOfOrderOrCutShortIsRefused(String range) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> CodeList.typed(List.of(range), false, "study"))
                .withMessageContaining(range);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3.97039E+16",
                "3,97039E+16",
                "1.08911E+15",
                "3.9703911000001104e+16",
                "3.9703911000001104E16",
                "02-Jan",
                "Jan-02",
                "2024-01-02",
                "2024-01-02 00:00:00",
                "1/2/2024",
                "02.01.2024",
                "8,45",
                "1,761,006",
                "W34-W32"
            })
    void whatASpreadsheetHasDamagedIsRefused(String cell) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> CodeList.ofCells(List.of("I21", cell), false, "file"))
                .withMessageContaining(cell);
    }

    private static void assertCatches(CodeList list, String caught, String missed) {
        CodeCatches catches = new CodeCatches(list);
        assertThat(caught.split(" / ", -1)).allMatch(cell -> catches.add(cell, 1), "caught");
        assertThat(missed.split(" / ", -1)).allMatch(cell -> !catches.add(cell, 1), "missed");
    }
}
