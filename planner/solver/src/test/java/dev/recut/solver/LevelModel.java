package dev.recut.solver;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.List;

/**
 * The model of levels that Ayasandır (section 3) and Rothe et al. (section 3) both build on. Pieces are numbered from
 * the widest down; a piece may open a lengthwise strip on a sheet, and later pieces may join that strip.
 */
final class LevelModel {
    final CpModel model = Oracle.model();
    /** By sheet, the piece that opens the strip, and piece. */
    final BoolVar[][][] in;

    final BoolVar[] used;
    /** What is taken of each strip's length and each sheet's width, with one kerf for each thing. */
    final LinearExpr[][] stripLength;

    final LinearExpr[] sheetWidth;

    /** Pieces and sheets are {length, width, ...}. */
    LevelModel(List<int[]> pieces, List<int[]> sheets, int kerf) {
        int n = pieces.size();
        in = new BoolVar[sheets.size()][n][n];
        used = new BoolVar[sheets.size()];
        stripLength = new LinearExpr[sheets.size()][n];
        sheetWidth = new LinearExpr[sheets.size()];
        for (int s = 0; s < sheets.size(); s++) {
            used[s] = model.newBoolVar("");
            LinearExprBuilder width = LinearExpr.newBuilder();
            for (int first = 0; first < n; first++) {
                LinearExprBuilder length = LinearExpr.newBuilder();
                for (int piece = first; piece < n; piece++) {
                    in[s][first][piece] = model.newBoolVar("");
                    model.addImplication(in[s][first][piece], in[s][first][first]);
                    length.addTerm(in[s][first][piece], pieces.get(piece)[0] + kerf);
                }
                stripLength[s][first] = length.build();
                model.addLessOrEqual(length, sheets.get(s)[0] + kerf);
                model.addImplication(in[s][first][first], used[s]);
                width.addTerm(in[s][first][first], pieces.get(first)[1] + kerf);
            }
            sheetWidth[s] = width.build();
            model.addLessOrEqual(width, sheets.get(s)[1] + kerf);
            model.addGreaterOrEqual(width, used[s]);
        }
    }

    /** How often a piece is cut. */
    LinearExpr cut(int piece) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        for (BoolVar[][] sheet : in) {
            for (int first = 0; first <= piece; first++) {
                sum.add(sheet[first][piece]);
            }
        }
        return sum.build();
    }
}
