using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Reheat.Bench.Output;

/// <summary>A chart in the one style that all of ours share.</summary>
internal sealed class Plot
{
    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"], OxyColor.Parse);

    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    private readonly PlotModel _model;

    public Plot(string title, Axis across, Axis up)
    {
        _model = new() { Title = title, TitleFontSize = 14, DefaultFont = "Arial, Helvetica, sans-serif", Background = OxyColors.White, Padding = new(12, 10, 20, 10) };

        // OxyPlot measures text in Arial, so the spacing leaves room for a viewer's wider font.
        _model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 40,
            LegendPadding = 18,
            LegendMargin = 0,
        });
        (across.Position, up.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (across.IntervalLength, up.IntervalLength) = (80, 40);
        foreach (Axis axis in new[] { across, up })
        {
            (axis.MinimumPadding, axis.MaximumPadding, axis.AxisTitleDistance) = (0.03, 0.03, axis == up ? 22 : 10);
            (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#E8E8E8"));
            _model.Axes.Add(axis);
        }
    }

    public string Title => _model.Title;

    /// <summary>An axis that fits the data, but for the ends that are given.</summary>
    public static Axis Linear(string title, double from = double.NaN, double to = double.NaN) => new LinearAxis { Title = title, Minimum = from, Maximum = to };

    public static Axis Logarithmic(string title) => new LogarithmicAxis { Title = title, StringFormat = "0.#########" };

    /// <summary>Adds a line, with markers if it has few points.</summary>
    public void Line(string? name, IEnumerable<(double X, double Y)> points)
    {
        int index = _model.Series.OfType<LineSeries>().Count();
        OxyColor colour = Colours[index % Colours.Length];
        var line = new LineSeries { Title = name, Color = colour, MarkerFill = colour, MarkerSize = 3.5, StrokeThickness = 1.5 };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        line.MarkerType = line.Points.Count <= 20 ? Markers[index % Markers.Length] : MarkerType.None;
        _model.Series.Add(line);
    }

    /// <summary>Marks events along the lines.</summary>
    public void Dots(string name, IEnumerable<(double X, double Y)> points)
    {
        var dots = new ScatterSeries { Title = name, MarkerType = MarkerType.Circle, MarkerFill = OxyColors.Black, MarkerSize = 3.5 };
        dots.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        _model.Series.Add(dots);
    }

    // Not every SVG viewer knows dominant-baseline, which the workaround does without.
    public void Save(string path) =>
        File.WriteAllText(path, new SvgExporter { Width = 640, Height = 400, UseVerticalTextAlignmentWorkaround = true }.ExportToString(_model));
}
