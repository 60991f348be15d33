@import java.util.List
@import org.riskset.report.figure.Figure
@param List<Figure> figures
@for(Figure figure : figures)
  <figure>$unsafe{figure.svg()}<figcaption>${figure.file()}</figcaption></figure>
@endfor
