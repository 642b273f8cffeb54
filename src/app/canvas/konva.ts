// Konva without the shapes and filters that we do not use. Draw anything else with a `Shape`.
import 'konva/lib/shapes/Circle';
import 'konva/lib/shapes/Line';
import 'konva/lib/shapes/Rect';
import 'konva/lib/shapes/Text';

export {
  Circle,
  Group,
  Layer,
  Line,
  Rect,
  Shape,
  Stage,
  Text,
} from 'react-konva/lib/ReactKonvaCore';
