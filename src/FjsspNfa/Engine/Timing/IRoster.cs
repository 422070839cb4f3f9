namespace FjsspNfa.Engine.Timing;

/// <summary>The resources as the slots before the present one leave them.</summary>
internal interface IRoster
{
    Profile Before(int resource);

    /// <summary>The same, for the present slot to add its holds to.</summary>
    Profile After(int resource);

    /// <summary>When the next slot of the list begins that holds the resource, as far as that is known.</summary>
    int NextWanted(int resource);
}
