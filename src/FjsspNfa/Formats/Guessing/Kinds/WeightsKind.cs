using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>The objective: rows of Criterion and Weight.</summary>
internal sealed class WeightsKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Weights;

    public Fit Judge(Heading heading, Known known) =>
        heading.Names(Role.Criterion) && WeightIn(heading) >= 0 && !heading.HasRoutes() ? Fit.Certain : Fit.None;

    public Draft Propose(Heading heading, Known known)
    {
        var draft = new Draft(heading, Kind).Assign(Role.Criterion);
        if (WeightIn(heading) is >= 0 and var column)
        {
            draft.Use(column, Role.Weight);
        }

        return draft.Assign(Role.Weight);
    }

    private static int WeightIn(Heading heading) =>
        heading.Columns.FirstOrDefault(column => heading.IsExact(column, Role.Weight), -1);
}
