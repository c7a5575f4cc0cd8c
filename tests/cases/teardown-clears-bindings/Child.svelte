<b>child</b>
