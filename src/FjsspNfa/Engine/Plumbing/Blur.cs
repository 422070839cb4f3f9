using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Plumbing;

internal static class Blur
{
    /// <summary>Rises from 0 to 1 as the value passes 0, most of the way within the width on either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Step(float value, float width) =>
        0.5f + (0.5f * value / MathF.Sqrt((value * value) + (width * width)));
}
